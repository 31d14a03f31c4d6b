"""The drawn incident map. Only `sheet` may be imported without loading the geospatial libraries."""
