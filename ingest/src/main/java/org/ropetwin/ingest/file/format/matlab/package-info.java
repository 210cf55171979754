/** MATLAB's .mat files of versions 4 to 7. Version 7.3 is HDF5, and is read with that. */
package org.ropetwin.ingest.file.format.matlab;
