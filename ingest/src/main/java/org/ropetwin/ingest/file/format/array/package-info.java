/** What TDMS, MATLAB and HDF5 files have in common: named arrays in groups, whose channels, units and times must be found. */
package org.ropetwin.ingest.file.format.array;
