using System.Globalization;
using SpectralFactor;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Spectra.Print();
DesignStudy.Run(plotPath: args is [var path, ..] ? path : "step-responses.png");
