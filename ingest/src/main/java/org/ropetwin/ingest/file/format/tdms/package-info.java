/** National Instruments' TDMS files, read as "TDMS File Format Internal Structure" describes them. */
package org.ropetwin.ingest.file.format.tdms;
