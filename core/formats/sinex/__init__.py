"""SINEX and its companions: SSC tables, discontinuity lists and post-seismic models."""
