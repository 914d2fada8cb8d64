"""Each module times one job beside a peer, and prints the ratio."""
