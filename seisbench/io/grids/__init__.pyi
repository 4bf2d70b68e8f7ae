from .reader import GridFile as GridFile
from .reader import GridSettings as GridSettings
from .reader import named_quantities as named_quantities
from .reader import read_grid as read_grid
from .reader import read_values as read_values
from .section import Section as Section
