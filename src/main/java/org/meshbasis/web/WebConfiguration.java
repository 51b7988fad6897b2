package org.meshbasis.web;

import org.apache.catalina.core.StandardHost;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.MapperFeature;

/** Plugs this package into Tomcat and Spring MVC. */
@Configuration(proxyBeanMethods = false)
class WebConfiguration implements WebMvcConfigurer, WebServerFactoryCustomizer<TomcatServletWebServerFactory> {

    private final ApiKey apiKey;
    private final AnswerCache answers;

    private final Origins origins;

    WebConfiguration(ApiKey apiKey, AnswerCache answers, Origins origins) {
        this.origins = origins;
        this.apiKey = apiKey;
        this.answers = answers;
    }

    /** Spring writes JSON as {@link JsonText} does. */
    @Bean
    static JsonMapperBuilderCustomizer plainJson() {
        return builder -> builder.enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .disable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY);
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(apiKey);
    }

    @Override
    public void customize(TomcatServletWebServerFactory factory) {
        factory.addEngineValves(new CachedAnswerValve(answers, origins));
        factory.addContextCustomizers(context -> {
            StandardHost host = (StandardHost) context.getParent();
            host.getPipeline().addValve(new ContainerProblems());
            host.setErrorReportValveClass(ContainerProblems.class.getName());
        });
    }
}
