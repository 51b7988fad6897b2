/** What every route shares: reading parameters, problem documents, cached answers, paging and the API key. */
@NullMarked
package org.meshbasis.web;

import org.jspecify.annotations.NullMarked;
