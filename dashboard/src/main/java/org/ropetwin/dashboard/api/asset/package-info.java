/**
 * Routes that define assets, one at a time or as a sheet, and the catalogue of S-N curves.
 */
package org.ropetwin.dashboard.api.asset;
