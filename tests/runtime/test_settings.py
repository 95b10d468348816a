from pathlib import Path

import pytest

from skontro_runtime import Options, UserError
from skontro_runtime.settings import environment_for, parse_options, parse_rules
from tests.support.settings import read_settings


class Sample(Options):
    size: int = 1


def from_file(tmp_path, content, flags=None, **environment):
    file = tmp_path / "skontro.toml"
    file.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_settings(environment, flags, file)


def test_a_flag_beats_a_variable_and_a_variable_the_file(tmp_path):
    text = "http_port = 1\nseed = 1\npartitions = 1\n[rules]\nquote_validity = 1\nrequest_timeout = 0.5\n"
    flags = {"http_port": 3, "seed": None, "rules": parse_rules(["price_collar=null"])}
    settings = from_file(
        tmp_path, text, flags, SKONTRO_HTTP_PORT="2", SKONTRO_SEED="2", SKONTRO_RULES_QUOTE_VALIDITY="2"
    )
    assert (settings.http_port, settings.seed, settings.partitions) == (3, 2, 1)
    assert settings.rules == {"quote_validity": 2, "request_timeout": "0.5", "price_collar": None}


@pytest.mark.parametrize(
    ("flags", "port"),
    [({}, 9879), ({"fix_port": 7000}, 7001), ({"fix_port": 0}, 0), ({"fix_port": 0, "maker_port": 5}, 5)],
)
def test_the_makers_port_follows_the_fix_port(flags, port):
    assert read_settings({}, flags).maker_port == port


def test_a_service_gets_its_own_settings_from_each_source(tmp_path):
    flags = {"sections": parse_options(["mm-adapter.size=4"])}
    settings = from_file(tmp_path, "[lom]\nsize = 2\n[store]\nsise = 2", flags, SKONTRO_INSIDE_MATCH_SIZE="3")
    assert [settings.options(name, Sample).size for name in ("gateway", "lom", "inside-match", "mm-adapter")] == [
        1,
        2,
        3,
        4,
    ]
    with pytest.raises(UserError, match=r"store\.sise\. Did you mean store\.size"):
        settings.options("store", Sample)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_the_file_is_read_as_editors_save_it(tmp_path, encoding):
    settings = from_file(tmp_path, '# Börse\r\ndata = "Börse"\r\nfix-port = 7000\r\ndemo = true\r\n'.encode(encoding))
    assert (settings.data, settings.fix_port, settings.demo) == (Path("Börse"), 7000, True)


@pytest.mark.parametrize(
    ("text", "environment", "message"),
    [
        ("fix_prot = 1", {}, "Unknown setting fix_prot. Did you mean fix_port?"),
        ("", {"SKONTRO_KAKFA": "a:1"}, "Did you mean SKONTRO_KAFKA?"),
        ("fix_port = 70000", {}, "Bad setting fix_port"),
        ("kafka = 'localhost'", {}, "HOST:PORT"),
        ("data = ", {}, "not valid TOML"),
        ("postgres = 'mysql://me:secret@db'", {}, "write it as postgresql://"),
    ],
)
def test_a_bad_setting_is_named_and_no_secret_is_repeated(tmp_path, text, environment, message):
    with pytest.raises(UserError) as refusal:
        from_file(tmp_path, text, **environment)
    assert message in str(refusal.value)
    assert "secret" not in str(refusal.value)


def test_a_variable_names_the_file_and_an_empty_or_foreign_one_is_passed_over(tmp_path):
    (file := tmp_path / "venue.toml").write_text("seed = 7\nprofile = 'lsx'\n[mm-adapter]\nsize = 2\n")
    variables = {"SKONTRO_CONFIG": str(file), "SKONTRO_SEED": "", "SKONTRO_TEST_KAFKA": "x", "skontro_partitions": "9"}
    settings = read_settings(variables | {"SKONTRO_Http_Port": "5"})
    assert (settings.seed, settings.partitions, settings.http_port) == (7, 4, 5)
    assert settings.options("mm-adapter", Sample).size == 2
    assert "profile" in settings.model_fields_set - read_settings({}).model_fields_set  # only a named one switches


def test_a_child_reads_its_parents_settings_and_only_its_own_sections(tmp_path):
    text = "kafka = 'a:1'\nkafka_password = 'p w'\naccept_clock = 2026-03-02\n[store]\nsize = 2\n[console]\nsize = 3"
    parent = from_file(tmp_path, text, {"fix_port": 0, "demo": True}, SKONTRO_CLAIM_TIMEOUT="1.5")
    child = read_settings(environment_for(parent, ["store"]))
    assert child.model_dump() == parent.model_dump() | {"config": None, "sections": {"store": {"size": "2"}}}
