from .wavelet import NOMINAL_SNR as NOMINAL_SNR
from .wavelet import Wavelet as Wavelet
from .wavelet import band_limited_noise as band_limited_noise
from .wavelet import oversampling as oversampling
from .wavelet import ricker as ricker
from .wavelet import statistical as statistical
