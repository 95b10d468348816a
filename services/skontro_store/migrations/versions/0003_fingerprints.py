"""Each position gets the fingerprint of the last record read, so that a log which has lost that record is refused."""

from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.execute("ALTER TABLE log_positions ADD COLUMN fingerprint bigint NOT NULL DEFAULT 0")


def downgrade() -> None:
    op.execute("ALTER TABLE log_positions DROP COLUMN fingerprint")
