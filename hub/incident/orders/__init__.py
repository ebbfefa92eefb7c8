"""Turns an officer's command into events, or refuses it with the reason and changes nothing."""

from hub.incident.command import leadership, plan, resources
from hub.incident.commands import Command
from hub.incident.events import Event
from hub.incident.orders import calls, crews, scene, undo
from hub.incident.situation import Desk

_ORDERS = calls.ORDERS | crews.ORDERS | undo.ORDERS | scene.ORDERS | leadership.ORDERS | resources.ORDERS | plan.ORDERS
_DECIDERS = dict(_ORDERS.values())
COMMANDS = {name: shape for name, (shape, _) in _ORDERS.items()}


def decide(desk: Desk, command: Command) -> list[Event]:
    return _DECIDERS[type(command)](desk, command)
