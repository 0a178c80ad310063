using SpectralFactor;

Spectra.Print();
