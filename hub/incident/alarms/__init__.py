"""What every alarm shares: being raised, sounding and being silenced. Each subject has its own kinds."""
