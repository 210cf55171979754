package org.ropetwin.stream.archive;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ropetwin.core.archive.ArchiveFiles;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsSessionCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.profiles.ProfileFile;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.S3Exception;
import software.amazon.awssdk.utils.Md5Utils;

/** An archive in an S3 bucket. The client is made by the first call, which keeps it out of the service's start. */
public final class BucketFiles implements ArchiveFiles, AutoCloseable {
    private final Bucket bucket;
    private @Nullable S3Client client;

    public BucketFiles(Bucket bucket) {
        this.bucket = bucket;
    }

    /** Keys, region and mode are all given, so the library asks neither ~/.aws nor a metadata service for them. */
    private synchronized S3Client client() {
        if (client == null) {
            S3ClientBuilder builder = S3Client.builder()
                    .region(Region.of(bucket.region()))
                    .defaultsMode(DefaultsMode.STANDARD)
                    .credentialsProvider(StaticCredentialsProvider.create(
                            bucket.sessionToken() == null
                                    ? AwsBasicCredentials.create(bucket.accessKey(), bucket.secretKey())
                                    : AwsSessionCredentials.create(
                                            bucket.accessKey(), bucket.secretKey(), bucket.sessionToken())))
                    .httpClientBuilder(UrlConnectionHttpClient.builder()
                            .connectionTimeout(Duration.ofSeconds(5))
                            .socketTimeout(Duration.ofSeconds(15)))
                    // Many stores refuse Amazon's newer checksums. All of them know Content-MD5.
                    .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                    .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
                    .serviceConfiguration(s3 -> s3.chunkedEncodingEnabled(false))
                    .overrideConfiguration(all -> all.apiCallTimeout(Duration.ofMinutes(2))
                            .defaultProfileFile(ProfileFile.aggregator().build())
                            .retryStrategy(AwsRetryStrategy.standardRetryStrategy().toBuilder()
                                    .maxAttempts(2)
                                    .build()));
            if (bucket.endpoint() != null) {
                builder.endpointOverride(bucket.endpoint()).forcePathStyle(true);
            }
            client = builder.build();
        }
        return client;
    }

    /** Changes nothing. */
    public void check() throws IOException {
        call(
                "",
                s3 -> s3.listObjectsV2(list ->
                        list.bucket(bucket.name()).prefix(bucket.prefix()).maxKeys(1)));
    }

    @Override
    public void put(String name, byte[] bytes) throws IOException {
        call(
                name,
                s3 -> s3.putObject(
                        put -> put.bucket(bucket.name()).key(key(name)).contentMD5(Md5Utils.md5AsBase64(bytes)),
                        RequestBody.fromBytes(bytes)));
    }

    @Override
    public byte @Nullable [] get(String name) throws IOException {
        return call(name, s3 -> {
                    try {
                        return Optional.of(s3.getObjectAsBytes(
                                        get -> get.bucket(bucket.name()).key(key(name)))
                                .asByteArrayUnsafe());
                    } catch (NoSuchKeyException e) {
                        return Optional.<byte[]>empty();
                    }
                })
                .orElse(null);
    }

    @Override
    public List<String> list(String folder) throws IOException {
        return call(
                folder,
                s3 -> s3
                        .listObjectsV2Paginator(list ->
                                list.bucket(bucket.name()).prefix(key(folder)).delimiter("/"))
                        .contents()
                        .stream()
                        .map(object -> object.key().substring(bucket.prefix().length()))
                        .filter(name -> !name.equals(folder))
                        .sorted()
                        .toList());
    }

    @Override
    public void move(String from, String to) throws IOException {
        byte[] bytes = get(from);
        if (bytes == null) {
            if (get(to) == null) {
                throw new IOException(where(from) + ": no such file");
            }
        } else if (!from.equals(to)) {
            put(to, bytes);
            call(
                    from,
                    s3 -> s3.deleteObject(delete -> delete.bucket(bucket.name()).key(key(from))));
            // An instance that has just lost the twin may be moving the file the other way, and each would delete one
            // name.
            if (get(to) == null) {
                put(to, bytes);
            }
        }
    }

    @Override
    public String where(String name) {
        return bucket + name;
    }

    private String key(String name) {
        return bucket.prefix() + name;
    }

    private <T> T call(String name, Function<S3Client, T> request) throws IOException {
        String place = where(name) + (bucket.endpoint() == null ? "" : " at " + bucket.endpoint());
        try {
            return request.apply(client());
        } catch (S3Exception e) {
            throw refusal(place, e);
        } catch (SdkException | UncheckedIOException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new IOException(place + " cannot be reached: " + cause.getMessage(), e);
        }
    }

    /** The store's own words are left out, since some repeat the keys. */
    private IOException refusal(String place, S3Exception e) {
        String code = e.awsErrorDetails() == null ? null : e.awsErrorDetails().errorCode();
        return switch (code == null ? "" : code) {
            case "NoSuchBucket", "InvalidBucketName" ->
                wrong("bucket", place + ": there is no such bucket. Make it, or correct its name");
            case "InvalidAccessKeyId", "InvalidToken", "ExpiredToken" ->
                wrong("access-key", place + " does not take this key (" + code + "). Give one that the store knows");
            case "SignatureDoesNotMatch" ->
                wrong("secret-key", place + " does not take this secret. Give the one that belongs to the access key");
            case "AccessDenied" ->
                wrong("access-key", place + " is closed to this key. Let it list, get, put and delete objects there");
            case "PermanentRedirect", "AuthorizationHeaderMalformed", "IllegalLocationConstraintException" ->
                wrong("region", place + " is not in " + bucket.region() + ". Name the bucket's region");
            default -> new IOException(place + " answered " + e.statusCode() + (code == null ? "" : " " + code));
        };
    }

    private static IOException wrong(String key, String problem) {
        return new WrongPlaceException("archive.s3." + key, problem, null);
    }

    @Override
    public synchronized void close() {
        if (client != null) {
            client.close();
        }
    }
}
