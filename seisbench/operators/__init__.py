"""Forward physics, in a package for each kind. Nothing here knows of optimizers."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
