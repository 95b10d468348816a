"""The simulator's venue with no faults but those of a script."""

from skontro_lab.faults import setup
from skontro_lab.faults.dice import Dice
from skontro_lab.faults.run import play, simulate
from skontro_lab.faults.world import APART, World


def act_out(script, folder, *, layout=APART, rules=None, **settings):
    """The script gets the world and the members by name. The result is what the judge and the audit found."""

    async def main():
        dice = Dice(1)
        chosen = {"partitions": 2, "profile": "lsx", "rules": setup.RULES | (rules or {}), **settings}
        world = World(dice, setup.settings(dice, folder).model_copy(update=chosen), layout)
        await play(world, lambda world, members: script(world, {member.name: member for member in members}))
        return world.findings

    return simulate(main())
