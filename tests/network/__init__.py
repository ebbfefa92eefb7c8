"""A real hub and real kiosks, over links that are slow, lose frames, and come and go."""
