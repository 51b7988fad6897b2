-- Without an index in a list's order, H2 reads every row whole into the heap to sort it.
-- The catalog's filters follow its order, so that counting reads no coefficients either.
create index basis_in_catalog on basis (scheme, width, beta_h, id, degree, model, snapshot);
create index model_by_age on model (created, id);
