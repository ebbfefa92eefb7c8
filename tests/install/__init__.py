"""The real installer, on pretend Pis under real systemd. `make test-install` runs it, and `make test` does not."""
