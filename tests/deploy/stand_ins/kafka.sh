# Kafka's own wrapper turns the KAFKA_ variables into properties and formats the log, as in the official image.
set -eu
java=(/opt/java/bin/java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp '/opt/kafka/*')
said=$("${java[@]}" kafka.docker.KafkaDockerWrapper setup --default-configs-dir /etc/kafka/default \
    --mounted-configs-dir /etc/kafka/mounted --final-configs-dir /etc/kafka/final 2>&1) ||
    [[ $said == *"already formatted"* ]] || { echo "$said"; exit 1; }
exec "${java[@]}" ${KAFKA_HEAP_OPTS:-} kafka.Kafka /etc/kafka/final/server.properties
