"""A container's health check. It prints the service's own account, which `docker inspect` then shows.

Arguments name files that must be there too.
"""

import os
import sys
from http.client import HTTPConnection

for path in sys.argv[1:]:
    if not os.path.exists(path):
        sys.exit(f"{path} is not written yet")

connection = HTTPConnection("127.0.0.1", int(os.environ.get("SKONTRO_HTTP_PORT") or 8080), timeout=8)
try:
    connection.request("GET", "/healthz")
    answer = connection.getresponse()
except OSError as error:
    sys.exit(f"no answer: {error}")
print(answer.read().decode())
sys.exit(answer.status != 200)
