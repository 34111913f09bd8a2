"""A constraint as a sentence."""

from ttapc.compiler.skeleton import Constraint
from ttapc.model.checker import MOST_PIECES
from ttapc.model.network import Network, Rule, Terminus
from ttapc.model.wording import describe_rule, describe_terminus, part_name

_OF_A_PART = {
    "runs": "{} runs",
    "required": "{} may not be cancelled",
    "closed": "{} cannot run: it uses a closed section",
    "dropped": "{} is dropped",
}


def describe(network: Network, constraint: Constraint) -> str:
    if isinstance(constraint.source, Rule):
        return describe_rule(network, constraint.source)
    if isinstance(constraint.source, Terminus):
        return describe_terminus(network, constraint.source, constraint.kind == "turnaround")
    if constraint.kind == "pieces":
        return f"{network.services_of(constraint.parts)[0]} runs in at most {MOST_PIECES} pieces"
    return _OF_A_PART[constraint.kind].format(part_name(network, constraint.parts[0]))
