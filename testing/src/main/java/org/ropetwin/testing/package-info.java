/**
 * What the tests of several modules share: the programs and public data outside the checkout.
 */
package org.ropetwin.testing;
