package org.meshbasis.model;

import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

/** The posted models. */
interface ModelRepository extends JpaRepository<PostedModel, String> {

    /** By offset rather than by page, since the built-in models come first in the list. */
    @Query(value = "select * from model order by created, id limit :count offset :skipped", nativeQuery = true)
    List<PostedModel> slice(long skipped, int count);
}
