-- Null for a system that was stored without them, until it is next used.
alter table snapshot add column crystal boolean;
alter table snapshot add column open_axes integer;
