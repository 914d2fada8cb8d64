"""Parameters and outputs that several algorithms declare. Loaded when QGIS starts, so light."""
