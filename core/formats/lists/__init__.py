"""Lists of points as people save them. `reader.read_list` is the way in."""
