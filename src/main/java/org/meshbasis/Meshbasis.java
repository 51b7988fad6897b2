package org.meshbasis;

import org.springframework.aot.AotDetector;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.scheduling.annotation.EnableScheduling;

/** Starts the service. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
@EnableScheduling
public class Meshbasis {

    public static void main(String[] args) {
        // Only the packaged jar has a version, and with it the beans that the build worked out.
        if (Meshbasis.class.getPackage().getImplementationVersion() != null) {
            System.getProperties().putIfAbsent(AotDetector.AOT_ENABLED, "true");
        }
        SpringApplication.run(Meshbasis.class, args);
    }
}
