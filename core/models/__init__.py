"""Families of functions whose parameters the adjustment estimates."""
