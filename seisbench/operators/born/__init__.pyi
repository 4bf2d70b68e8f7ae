from .scattering import Born as Born
from .scattering import BornOperator as BornOperator
