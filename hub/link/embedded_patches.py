"""Every change to amqtt's own workings. Each has a test that fails without it."""

from typing import Any

from amqtt.broker import Broker

from hub.link.embedded_client import publication


class PatchedBroker(Broker):  # type: ignore[misc]
    async def add_subscription(self, subscription: tuple[str, int], session: Any) -> int:
        """Grants QoS 0, which is all that is sent."""
        return int(await super().add_subscription((subscription[0], 0), session))

    async def _broadcast_message(self, session: Any, topic: str, data: bytes, force_qos: int | None = None) -> None:
        """At once, and once to each client.

        amqtt queues without limit, makes a task for each match, and loses the message if anyone subscribes meanwhile.
        """
        packet = publication(topic, data, retain=False)
        filters = (one for one in self._subscriptions if self._matches(topic, one))
        for name in {subscriber.client_id for one in filters for subscriber, _ in self._subscriptions[one]}:
            self._send(name, packet)

    async def _publish_retained_messages_for_subscription(self, subscription: tuple[str, int], session: Any) -> None:
        """amqtt would send each new client what is retained for every other client's subscriptions."""
        if any(subscriber is session for subscriber, _ in self._subscriptions.get(subscription[0], ())):
            for topic, retained in self._retained_messages.items():
                if self._matches(topic, subscription[0]):
                    self._send(session.client_id, publication(topic, retained.data, retain=True))

    async def _handle_client_session(self, reader: Any, writer: Any, session: Any, *rest: Any) -> None:
        """amqtt would leave each session's state machine, 20 kB of cycles, to a garbage collection that seldom runs."""
        try:
            await super()._handle_client_session(reader, writer, session, *rest)
        finally:
            self._sessions.pop(session.client_id, None)
            await self._del_all_subscriptions(session)
            vars(session.transitions).clear()

    async def _del_all_subscriptions(self, session: Any) -> None:
        """amqtt would keep for ever each filter that was unsubscribed from."""
        await super()._del_all_subscriptions(session)
        for unused in [one for one, subscribers in self._subscriptions.items() if not subscribers]:
            del self._subscriptions[unused]

    def _send(self, name: str, packet: bytes) -> None:
        if name in self._sessions:
            self._sessions[name][1].writer.write(packet)
