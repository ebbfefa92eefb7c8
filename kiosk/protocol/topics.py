"""The MQTT topics of one site."""

from dataclasses import dataclass

# Site and kiosk ids end up in topics, logins and the broker's access file, so they stay plain.
ID_PATTERN = r"^[A-Za-z0-9][A-Za-z0-9_-]{0,39}$"


def is_roster(topic: str) -> bool:
    return topic.endswith("/roster")


@dataclass(frozen=True)
class Topics:
    site: str

    @property
    def root(self) -> str:
        return f"hotzone/v1/{self.site}"

    @property
    def state(self) -> str:
        return f"{self.root}/state"

    @property
    def roster(self) -> str:
        return f"{self.root}/roster"

    def events(self, kiosk: str) -> str:
        return f"{self.root}/kiosks/{kiosk}/events"

    def ack(self, kiosk: str) -> str:
        return f"{self.root}/kiosks/{kiosk}/ack"

    def online(self, kiosk: str) -> str:
        return f"{self.root}/kiosks/{kiosk}/online"

    def kiosk_of(self, topic: str) -> str:
        return topic.split("/")[-2]

    def kiosk_writes(self, kiosk: str) -> list[str]:
        return [self.events(kiosk), self.online(kiosk)]

    def kiosk_reads(self, kiosk: str) -> list[str]:
        return [self.ack(kiosk), self.online(kiosk), self.state, self.roster]
