/** HDF5 files, with the layouts that NetCDF-4, pandas, SIMA and MATLAB 7.3 give them. */
package org.ropetwin.ingest.file.format.hdf5;
