/**
 * Gives each twin a {@link org.ropetwin.core.store.Store} of its own inside a task's RocksDB stores, in which a step is
 * written whole or not at all.
 */
package org.ropetwin.stream.state;
