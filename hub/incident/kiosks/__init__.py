"""Which kiosks are in service, and how far each can be trusted. Silence is not safety."""
