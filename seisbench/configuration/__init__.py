"""From overrides in Hydra's grammar to the objects that they name. Only this package uses Hydra."""
