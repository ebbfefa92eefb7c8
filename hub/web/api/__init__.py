"""/api/v1, which other systems rely on: its routes, its stream, and the OpenAPI document made from them."""
