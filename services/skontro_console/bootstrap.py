"""What a venue needs before anyone can manage it: its rule settings, and a first operator."""

from pydantic import SecretStr

from skontro_base.folders import write_private
from skontro_console.accounts import VENUE
from skontro_console.processor import CommandProcessor
from skontro_console.tokens import operator_with
from skontro_records.codec import encode, to_model
from skontro_records.structs.control import RuleSettings
from skontro_rules.profiles import change_rules, load_rules
from skontro_runtime import Context, Settings
from skontro_runtime.overlong import is_overlong
from skontro_runtime.passwords import new_secret
from skontro_schemas.actions.access import AddOperator, ResetToken
from skontro_schemas.actions.market import SetRules
from skontro_schemas.rules import Rules
from skontro_schemas.topics import CONTROL

OWNER = "owner"
TOKEN_FILE = "owner.token"


async def put_rules_in_force(processor: CommandProcessor, settings: Settings) -> None:
    """What management has changed outlasts a restart, unless the start names another profile or that setting."""
    reference_data = processor.reference_data
    switched = "profile" in settings.model_fields_set and settings.profile != reference_data.rules.profile
    keep = reference_data.has_rules and not switched
    in_force = to_model(reference_data.rules, Rules)
    rules = change_rules(in_force if keep else load_rules(settings.profile), settings.rules)
    # Skontro 0.1.0 put an overlong setting on the control topic, and its LOM could not read the command.
    if not keep or rules != in_force or is_overlong(CONTROL, encode(RuleSettings(rules=reference_data.rules))):
        await processor.prepare(SetRules(rules=rules), VENUE, "the settings that the venue was started with")


async def appoint_owner(processor: CommandProcessor, context: Context, given: SecretStr | None) -> str | None:
    """The owner's token, if this machine knows it."""
    reference_data, path = processor.reference_data, context.settings.data / context.name / TOKEN_FILE
    kept = path.read_text("ascii", "replace").strip() if path.exists() else None
    token = given.get_secret_value() if given else kept
    if not given and not reference_data.operators:
        token = new_secret()
        write_private(context.folder / TOKEN_FILE, token + "\n")
    if token is None:
        return None
    if not reference_data.operators:
        owner = AddOperator(name=OWNER, roles=("management", "surveillance"), token=SecretStr(token))
        await processor.prepare(owner, VENUE, "a new venue needs a first operator")
    elif (
        given
        and not operator_with(token, reference_data)
        and (old := reference_data.operators.get(OWNER))
        and not old.revoked
    ):
        await processor.prepare(
            ResetToken(operator=OWNER, token=given), VENUE, "the venue was started with a new token"
        )
    return token if operator_with(token, reference_data) else None
