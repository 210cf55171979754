/** Works out what an upload of files would store in which twins, and how it stands to the uploads before it. */
package org.ropetwin.ingest.upload;
