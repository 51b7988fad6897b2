package org.meshbasis.service;

import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;

/** The posted models. */
interface ModelRepository extends JpaRepository<PostedModel, String> {

    /** By offset rather than by page, since the built-in models come first in the list. */
    @NativeQuery("select * from model order by created, id limit :count offset :skipped")
    List<PostedModel> slice(long skipped, int count);
}
