from hub.engine.inbox import Inbox


def test_senders_take_turns_and_only_the_flood_is_dropped():
    flooded = set()
    inbox = Inbox(flooded.add)
    for number in range(5000):
        inbox.put("flooder", number, droppable=True)
    inbox.put("side-a", "tap", droppable=True)
    taken = list(iter(lambda: inbox.get(0), None))
    assert (taken, flooded) == ([0, "tap", *range(1, 100)], {"flooder"})
