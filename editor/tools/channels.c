#include "editor/tools/channels.h"

void
groma_channels_paint (void *channels, const GromaSpan *span)
{
  const GromaChannels self = *(const GromaChannels *) channels;
  uint8_t *bytes = (uint8_t *) span->texels + self.first;
  for (size_t i = 0; i < span->count; i++, bytes += self.texel_size)
    for (size_t channel = 0; channel < self.count; channel++)
      bytes[channel] =
        (uint8_t) (groma_mix (bytes[channel], self.values[channel], span->weights[i]) + 0.5F);
}
