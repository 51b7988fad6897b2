-- A pair is a row of basis too. Its beta_h holds R, its spacing the cutoff, and its aliasing the total error.
alter table basis add column is_pair boolean default false not null;
alter table basis add column split bytea; -- the Legendre coefficients, then the optimal window's and the B-spline's errors
alter table basis add column converged boolean default true not null;

drop index basis_in_catalog;
create index basis_in_catalog on basis (is_pair, scheme, width, beta_h, id, degree, model, snapshot);
