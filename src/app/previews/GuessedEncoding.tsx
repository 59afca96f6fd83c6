import { type Encoding, wasGuessed } from '../../core/formats/text/encoding';
import { SeverityIcon } from '../ui/SeverityIcon';

export function GuessedEncoding({ encoding }: { encoding: Encoding }) {
  return (
    wasGuessed(encoding) && (
      <p className="banner info">
        <SeverityIcon severity="info" />
        This file is not UTF-8. It was read as {encoding.charset}, and will be saved that way.
      </p>
    )
  );
}
