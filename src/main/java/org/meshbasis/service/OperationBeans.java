package org.meshbasis.service;

import org.meshbasis.basis.BasisStore;
import org.meshbasis.system.Systems;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Gives the operations the database to keep things in. */
@Configuration(proxyBeanMethods = false)
class OperationBeans {
    @Bean
    BasisStore basisStore(BasisShelf shelf) {
        return new BasisStore(shelf);
    }

    @Bean
    Systems systems(SystemShelf shelf) {
        return new Systems(shelf::find);
    }
}
