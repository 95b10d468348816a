"""Version 1 of the views that the console and the reports read."""

from alembic import op

revision = "0002"
down_revision = "0001"

SOURCES = (
    *("actions", "findings", "instruments", "log_positions", "mistrade_cases", "order_events"),
    *("orders", "phases", "quote_record", "quotes", "trades"),
)


def upgrade() -> None:
    for source in SOURCES:
        # Postgres expands the * now, so a column that the table gains later stays out of the view.
        op.execute(f"CREATE VIEW {source}_v1 WITH (security_invoker) AS SELECT * FROM {source}")
        # With security_invoker, the view opens only to roles that may read its source. So existing grants carry over.
        op.execute(f"GRANT SELECT ON {source}_v1 TO PUBLIC")


def downgrade() -> None:
    for source in SOURCES:
        op.execute(f"DROP VIEW {source}_v1")
