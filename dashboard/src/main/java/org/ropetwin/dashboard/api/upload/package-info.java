/**
 * The route for data files: see how one reads, play it in a sandbox, or back-fill it.
 */
package org.ropetwin.dashboard.api.upload;
