from .logs import Well as Well
from .logs import read_logs as read_logs
from .logs import read_well as read_well
from .logs import well_from_table as well_from_table
