"""The `[broker]` table of a file that a hub printed, for a kiosk or for a program that only reads."""

from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, field_validator

from kiosk.protocol.connection import trusting
from kiosk.protocol.errors import host_name


class BrokerConfig(BaseModel):
    model_config = ConfigDict(strict=True, frozen=True, extra="forbid", defer_build=True)

    host: Annotated[str, AfterValidator(host_name)]
    port: Annotated[int, Field(ge=1, le=65535)] = 1883
    username: str | None = None
    password: str | None = Field(default=None, repr=False)
    certificate: str | None = Field(default=None, repr=False)

    @field_validator("certificate")
    @classmethod
    def _can_be_trusted(cls, certificate: str) -> str:
        trusting(certificate)
        return certificate
