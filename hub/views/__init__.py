"""The state in the shapes that screens, the API and replays read."""
