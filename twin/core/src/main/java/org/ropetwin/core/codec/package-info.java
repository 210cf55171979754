/**
 * Bytes of stored records, and lossless packing of times and readings.
 */
package org.ropetwin.core.codec;
