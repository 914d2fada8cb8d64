"""Reference frames: geodetic solutions, their motion in time, and their alignment."""
