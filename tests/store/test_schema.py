"""The migrations, the views, the `alembic` command, and what the store refuses."""

import asyncio
import shutil
import uuid
from pathlib import Path

import asyncpg
import pytest
from alembic.config import main
from alembic.script import ScriptDirectory
from sqlalchemy import Column, MetaData, Text, select

from skontro_runtime import UserError
from skontro_schemas import tables, views
from skontro_store import database
from tests.store.events import EventFactory

ROOT = Path(__file__).parents[2]


async def alembic(*arguments, checkout=ROOT):
    await asyncio.to_thread(main, ["-c", str(checkout / "alembic.ini"), *arguments])


@pytest.fixture(autouse=True)
def name_the_database(postgres_url, monkeypatch):
    monkeypatch.setenv("SKONTRO_POSTGRES", postgres_url)


def test_the_store_knows_its_newest_migration():
    assert ScriptDirectory(str(database.MIGRATIONS)).get_current_head() == database.SCHEMA


async def test_alembic_finds_no_difference_and_then_an_added_column(bench, tmp_path, monkeypatch):
    await alembic("upgrade", "head")
    await alembic("check")  # it exits at a difference, as below

    migrations = shutil.copytree(database.MIGRATIONS, tmp_path / "services/skontro_store/migrations")
    shutil.copy(ROOT / "alembic.ini", tmp_path)
    changed = MetaData()
    for table in tables.metadata.tables.values():
        table.to_metadata(changed)
    changed.tables["orders"].append_column(Column("note", Text))
    monkeypatch.setattr(tables, "metadata", changed)
    with pytest.raises(SystemExit):
        await alembic("check")
    await alembic("revision", "--autogenerate", "-m", "Add a note", checkout=tmp_path)
    script = (migrations / f"versions/{int(database.SCHEMA) + 1:04}_add_a_note.py").read_text()
    assert [line.strip() for line in script.splitlines() if " op." in line] == [
        "op.add_column('orders', sa.Column('note', sa.Text(), nullable=True))",
        "op.drop_column('orders', 'note')",
    ]
    await alembic("upgrade", "head", checkout=tmp_path)
    assert await bench.rows("SELECT note FROM orders") == []
    with pytest.raises(asyncpg.UndefinedColumnError):
        await bench.rows("SELECT note FROM orders_v1")


async def test_alembic_asks_for_a_database(monkeypatch, capsys):
    monkeypatch.delenv("SKONTRO_POSTGRES")
    with pytest.raises(SystemExit):
        await alembic("check")
    assert "Name a database with SKONTRO_POSTGRES" in capsys.readouterr().out


async def test_the_migrations_make_the_views_as_they_are_described(store):
    for name, view in {**tables.views.tables, **views.metadata.tables}.items():
        found = f"SELECT attname FROM pg_attribute WHERE attrelid = '{name}'::regclass ORDER BY attnum"
        assert [column for [column] in await store.rows(found)] == view.c.keys()


async def test_a_database_from_before_the_views_is_read_as_it_is_and_migrated_at_the_start(bench):
    async def orders():
        async with database.engine(bench.url, 30).connect() as connection:
            await database.allow_unmigrated(connection)
            return (await connection.execute(select(views.orders).filter_by(order_id="a_v1"))).all()

    async with bench.running():
        await bench.put(*EventFactory().filled_order(order_id="a_v1"))
    await alembic("downgrade", "0001")
    [stored] = await bench.rows("TABLE orders")
    assert await orders() == [stored]
    assert await bench.rows("TABLE alembic_version") == [("0001",)]
    async with bench.running():
        assert await bench.rows("TABLE orders_v1") == await orders() == [stored]


async def test_a_view_opens_only_to_those_who_may_read_its_table(store):
    role, connection = f"reader_{uuid.uuid4().hex}", await asyncpg.connect(store.url)
    try:
        await connection.execute(f"BEGIN; CREATE ROLE {role}; GRANT SELECT ON orders TO {role}; SET ROLE {role}")
        assert await connection.fetch("TABLE orders_v1") == []
        with pytest.raises(asyncpg.InsufficientPrivilegeError):
            await connection.fetch("TABLE trades_v1")
    finally:
        await connection.close()


@pytest.mark.parametrize("version", ["9999", "*"])
async def test_an_unknown_schema_is_refused_by_name_and_left(bench, version):
    async with bench.running():
        pass
    await bench.rows(f"UPDATE alembic_version SET version_num = '{version}'")
    with pytest.raises(UserError) as raised:
        async with bench.running():
            pass
    assert f"schema version {version}, and this Skontro knows up to {database.SCHEMA}" in str(raised.value)
    assert await bench.rows("TABLE alembic_version") == [(version,)]


async def test_a_database_with_other_tables_of_our_names_is_left_as_it_is(bench):
    await bench.rows("CREATE TABLE trades (mine text)")
    with pytest.raises(UserError, match='"trades" already exists'):
        async with bench.running():
            pass
    assert await bench.rows("SELECT tablename FROM pg_tables WHERE schemaname = 'public'") == [("trades",)]
