import { readLink } from '../../formats/link';
import { useImport } from '../import/store';
import { openOnce } from '../keep/library';
import { showView } from './view';

export function openLink(link: string): void {
  const read = readLink(link);
  if (!read.ok)
    return useImport.setState({ refusal: { title: 'The link was not opened', problems: read.fault } });
  useImport.setState({ refusal: undefined });
  openOnce(read.value.project);
  showView(read.value.view);
}
